# gnuplot -c plot.gp RESULTS.csv OUTPUT.svg: each contender's speed on balanced products.
# Speeds come from the ratios within each race, which the machine's noise disturbs least.
speeds(name) = "< awk -F, '$1 == \"balanced\" { ratio[$5] = $7; if ($3 != size) delete seen; size = $3; seen[$5]; " \
    . "if (!done[size] && \"GMP\" in seen && \"" . name . "\" in seen) " \
    . "{ print size, ratio[\"GMP\"] / ratio[\"" . name . "\"]; done[size] = 1 } }' " . ARG1
names = system("awk -F, '$1 == \"balanced\" && !seen[$5]++ { print $5 }' " . ARG1)

set terminal svg size 800,400 font "sans-serif,13" background "white"
set output ARG2
set logscale x 2
set format x "2^{%L}"
set autoscale xfix
set xlabel "limbs in each operand"
set ylabel "speed, where GMP is 1"
set yrange [0:]
set grid
set key top left
plot for [name in names] speeds(name) with lines linewidth 2 title name noenhanced
