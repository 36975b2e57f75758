/* The steps of division and of Montgomery's reduction, on the rows of adx_rows.inc. reduce.h says
 * what they do. */
#include "adx_rows.inc"

#if defined(__x86_64__) && !defined(__APPLE__)

.macro LOAD base, window:vararg
    .set    offset, 0
    .irp limb, \window
    mov     offset(%\base), %\limb
    .set    offset, offset + 8
    .endr
.endm

/* The row that makes the window's lowest limb 0. Its multiplier goes to `out`. */
.macro CLEARING_ROW inverse, out, limb, rest:vararg
    mov     %\limb, %rdx
    imul    \inverse, %rdx
    ROW 0, rcx, 0, %rax, \limb, \rest
    .ifnb \out
    mov     %rdx, \out
    .endif
.endm

/* The first n rows work on the low n limbs of m. Their multipliers then take the place of b, for a
 * row of each further limb of m. */
.macro CLEAR n, window:vararg
BEGIN_KEEPING bigmul_adx_clear_\n, r8, rcx, \window
    mov     %rsi, %rcx
    lea     (%rsi,%rdx,8), %r9
    add     $8*\n, %rsi
    LOAD rdi, \window
    .set    row, 0
    .rept   \n
    CLEARING_ROW (%rsp), row(%rdi), \window
    .set    row, row + 8
    .endr
    mov     %rdi, %rcx
    add     $8*\n, %rdi
    cmp     %r9, %rsi
    je      2f
    ROWS 1, \window
2:  TAKE rcx
    TAKE rdi
    STORE 0, \window
END bigmul_adx_clear_\n, \window
.endm

/* The carry is too likely either way for a branch, so m is multiplied by it. */
.macro MONTGOMERY n, window:vararg
BEGIN bigmul_adx_montgomery_\n, \window
    mov     %rcx, %r9
    mov     %rdx, %rcx
    LOAD rsi, \window
    .rept   \n
    CLEARING_ROW %r9, , \window
    .endr
    xor     %edx, %edx
    .irp limb, \window
    adc     offset(%rsi), %\limb
    .set    offset, offset + 8
    .endr
    adc     %edx, %edx
    .set    offset, 0
    .irp limb, \window
    mulx    offset(%rcx), %rax, %r8
    sbb     %rax, %\limb
    .set    offset, offset + 8
    .endr
    STORE 0, \window
END bigmul_adx_montgomery_\n, \window
.endm

/* A row that moves the window up by a limb instead, and drops what leaves its top. `sum` has what
 * belongs to `limb` but for the low half of its product. */
.macro RISING_STEPS at, sum, next_sum, limb, rest:vararg
    mulx    \at(%rcx), %rax, %\next_sum
    adcx    %rax, %\sum
    .ifnb \rest
    adox    %\limb, %\next_sum
    .endif
    mov     %\sum, %\limb
    .ifnb \rest
    RISING_STEPS (\at+8), \next_sum, \sum, \rest
    .endif
.endm

.macro COMPLEMENT window:vararg
    .irp limb, \window
    not     %\limb
    .endr
.endm

/* The window is the complement of the remainder, so a row that adds to it subtracts from that. Its
 * two highest limbs are named again as `top` and `below`. The estimate is estimate_limb's, and one of all ones cannot be too small. */
.macro DIVIDE n, below, top, window:vararg
BEGIN_KEEPING bigmul_adx_divide_\n, r9, r8, \window
    mov     %rdx, %r9
    lea     (%rsi,%rdx,8), %rsi
    LOAD rsi, \window
    COMPLEMENT \window
    .p2align 4
1:  not     %\top
    mov     %\top, (8*\n-8)(%rsi)
    mov     %\top, %rdx
    mulx    8(%rsp), %rax, %\top
    mulx    (%rsp), %r8, %r8
    mov     %\below, %rdx
    not     %rdx
    mulx    8(%rsp), %rdx, %rdx
    add     %r8, %rax
    adc     $0, %\top
    add     %rdx, %rax
    adc     $0, %\top
    add     %rax, %rax
    adc     %\top, %\top
    cmp     $-1, %\top
    je      4f
    cmp     $-1024, %rax
    jae     3f
4:  mov     %\top, %rdx
    mov     %\top, -8(%rdi,%r9,8)
    sub     $8, %rsi
    mov     (%rsi), %r8
    not     %r8
    xor     %eax, %eax
    RISING_STEPS 0, r8, \top, \window
    dec     %r9
    jnz     1b
    jmp     2f
3:  mov     (8*\n-8)(%rsi), %\top
    not     %\top
2:  COMPLEMENT \window
    mov     %rsi, %rdi
    STORE 0, \window
    mov     %r9, %rax
    TAKE r8
    TAKE r9
RETURN bigmul_adx_divide_\n, \window
.endm

.macro REDUCTIONS n, below, top, window:vararg
CLEAR \n, \window
MONTGOMERY \n, \window
DIVIDE \n, \below, \top, \window
.endm

REDUCTIONS 2, r10, r11, r10, r11
REDUCTIONS 3, r11, rbx, r10, r11, rbx
REDUCTIONS 4, rbx, rbp, r10, r11, rbx, rbp
REDUCTIONS 5, rbp, r12, r10, r11, rbx, rbp, r12
REDUCTIONS 6, r12, r13, r10, r11, rbx, rbp, r12, r13
REDUCTIONS 7, r13, r14, r10, r11, rbx, rbp, r12, r13, r14
REDUCTIONS 8, r14, r15, r10, r11, rbx, rbp, r12, r13, r14, r15

#endif
