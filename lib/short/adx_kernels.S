/* The scalar schoolbook, on the rows of adx_rows.inc. The functions are declared in
 * schoolbook_adx.c, and return 0. */
#include "adx_rows.inc"

#if defined(__x86_64__) && !defined(__APPLE__)

/* The first row, which has nothing to add to. b starts `at` bytes from the register `base`. */
.macro FIRST_STEPS base, at, limb, next, rest:vararg
    .ifb \next
    adc     $0, %\limb
    .else
    mulx    \at(%\base), %rax, %\next
    adc     %rax, %\limb
    FIRST_STEPS \base, (\at+8), \next, \rest
    .endif
.endm

.macro FIRST_ROW base, at, out, limb, next, rest:vararg
    mulx    \at(%\base), %rax, %\limb
    mov     %rax, \out
    .ifnb \next
    mulx    (\at+8)(%\base), %rax, %\next
    add     %rax, %\limb
    FIRST_STEPS \base, (\at+16), \next, \rest
    .endif
.endm

/* r <- a b for n limbs each, with no loop. */
.macro BALANCED n, window:vararg
BEGIN bigmul_adx_mul_\n, \window
    mov     (%rsi), %rdx
    FIRST_ROW rcx, 0, (%rdi), \window
    .set    offset, 8
    .rept   \n - 1
    mov     offset(%rsi), %rdx
    ROW 0, rcx, 0, offset(%rdi), \window
    .set    offset, offset + 8
    .endr
    STORE (8*\n), \window
END bigmul_adx_mul_\n, \window
.endm

/* For any an >= 1, and a b of n limbs: r <- a b; and for the slabs of a longer b, r <- a b plus the
 * low an limbs of r. */
.macro LOOPED n, window:vararg
BEGIN bigmul_adx_mul_by_\n, \window
    lea     (%rsi,%rdx,8), %r9
    mov     (%rsi), %rdx
    FIRST_ROW rcx, 0, (%rdi), \window
    add     $8, %rsi
    add     $8, %rdi
    cmp     %r9, %rsi
    je      2f
    ROWS 0, \window
2:  STORE 0, \window
END bigmul_adx_mul_by_\n, \window

.if \n >= 4
BEGIN bigmul_adx_addmul_by_\n, \window
    lea     (%rsi,%rdx,8), %r9
    .irp limb, \window
    xor     %\limb, %\limb
    .endr
    ROWS 1, \window
    STORE 0, \window
END bigmul_adx_addmul_by_\n, \window
.endif
.endm

/* A square's products above the diagonal. Row i takes the limbs of a after limb i, so the window
 * loses one more limb after each row. */
.macro TRIANGLE i, done, rest:vararg
    mov     %\done, (16*\i)(%rdi)
    .ifnb \rest
    mov     (8*\i)(%rsi), %rdx
    ROW 0, rsi, (8*\i+8), (16*\i+8)(%rdi), \rest
    TRIANGLE (\i+1), \rest
    .endif
.endm

/* Limb `at` of r <- twice itself, by one carry, plus a half of a diagonal product, by the other. */
.macro DOUBLE_AND_ADD at, half
    mov     \at(%rdi), %rdx
    adcx    %rdx, %rdx
    adox    %\half, %rdx
    mov     %rdx, \at(%rdi)
.endm

/* r <- a^2 for n >= 2 limbs, with a window of n - 1. */
.macro SQUARE n, window:vararg
BEGIN bigmul_adx_sqr_\n, \window
    mov     (%rsi), %rdx
    FIRST_ROW rsi, 8, 8(%rdi), \window
    TRIANGLE 1, \window
    xor     %ecx, %ecx
    mov     (%rsi), %rdx
    mulx    %rdx, %rax, %r8
    mov     %rax, (%rdi)
    .set    offset, 8
    .rept   \n - 1
    DOUBLE_AND_ADD (2*offset-8), r8
    mov     offset(%rsi), %rdx
    mulx    %rdx, %rax, %r8
    DOUBLE_AND_ADD (2*offset), rax
    .set    offset, offset + 8
    .endr
    adcx    %rcx, %r8
    adox    %rcx, %r8
    mov     %r8, (16*\n-8)(%rdi)
END bigmul_adx_sqr_\n, \window
.endm

/* One of the first rows of a slab of a longer square. It takes the limbs of a before its own, so the
 * window gains the limb `next`. If a has ended, it goes to the label `done` instead. */
.macro GROWING_ROW adding, done, next, window:vararg
    cmp     %r9, %rsi
    je      \done
    mov     (%rsi), %rdx
    ROW \adding, rcx, 0, (%rdi), \window
    xor     %\next, %\next
    add     $8, %rsi
    add     $8, %rdi
.endm

/* For a of n >= 1 limbs: the products a[i] a[j] with j < i and j < 8, which go to r from limb 1 on.
 * With `adding`, limbs 1 to n - 1 of r are added in. */
.macro SQUARE_SLAB name, adding
BEGIN \name, rbx, rbp, r12, r13, r14, r15
    mov     %rsi, %rcx
    lea     (%rsi,%rdx,8), %r9
    add     $8, %rsi
    add     $8, %rdi
    xor     %r10, %r10
    GROWING_ROW \adding, 11f, r11, r10
    GROWING_ROW \adding, 12f, rbx, r10, r11
    GROWING_ROW \adding, 13f, rbp, r10, r11, rbx
    GROWING_ROW \adding, 14f, r12, r10, r11, rbx, rbp
    GROWING_ROW \adding, 15f, r13, r10, r11, rbx, rbp, r12
    GROWING_ROW \adding, 16f, r14, r10, r11, rbx, rbp, r12, r13
    GROWING_ROW \adding, 17f, r15, r10, r11, rbx, rbp, r12, r13, r14
    cmp     %r9, %rsi
    je      18f
    ROWS \adding, r10, r11, rbx, rbp, r12, r13, r14, r15
18: mov     %r15, 56(%rdi)
17: mov     %r14, 48(%rdi)
16: mov     %r13, 40(%rdi)
15: mov     %r12, 32(%rdi)
14: mov     %rbp, 24(%rdi)
13: mov     %rbx, 16(%rdi)
12: mov     %r11, 8(%rdi)
11: mov     %r10, (%rdi)
END \name, rbx, rbp, r12, r13, r14, r15
.endm

.macro DIAGONAL_STEP i
    mov     (8*\i)(%rsi), %rdx
    mulx    %rdx, %rax, %r8
    DOUBLE_AND_ADD (16*\i), rax
    DOUBLE_AND_ADD (16*\i+8), r8
.endm

BALANCED 1, r9
BALANCED 2, r9, r10
BALANCED 3, r9, r10, r11
BALANCED 4, r9, r10, r11, rbx
BALANCED 5, r9, r10, r11, rbx, rbp
BALANCED 6, r9, r10, r11, rbx, rbp, r12
BALANCED 7, r9, r10, r11, rbx, rbp, r12, r13
BALANCED 8, r9, r10, r11, rbx, rbp, r12, r13, r14
BALANCED 9, r9, r10, r11, rbx, rbp, r12, r13, r14, r15

LOOPED 1, r10
LOOPED 2, r10, r11
LOOPED 3, r10, r11, rbx
LOOPED 4, r10, r11, rbx, rbp
LOOPED 5, r10, r11, rbx, rbp, r12
LOOPED 6, r10, r11, rbx, rbp, r12, r13
LOOPED 7, r10, r11, rbx, rbp, r12, r13, r14
LOOPED 8, r10, r11, rbx, rbp, r12, r13, r14, r15

BEGIN bigmul_adx_sqr_1
    mov     (%rsi), %rdx
    mulx    %rdx, %rax, %rcx
    STORE 0, rax, rcx
END bigmul_adx_sqr_1

SQUARE 2, rcx
SQUARE 3, rcx, r9
SQUARE 4, rcx, r9, r10
SQUARE 5, rcx, r9, r10, r11
SQUARE 6, rcx, r9, r10, r11, rbx
SQUARE 7, rcx, r9, r10, r11, rbx, rbp
SQUARE 8, rcx, r9, r10, r11, rbx, rbp, r12
SQUARE 9, rcx, r9, r10, r11, rbx, rbp, r12, r13
SQUARE 10, rcx, r9, r10, r11, rbx, rbp, r12, r13, r14
SQUARE 11, rcx, r9, r10, r11, rbx, rbp, r12, r13, r14, r15

SQUARE_SLAB bigmul_adx_first_square_slab, 0
SQUARE_SLAB bigmul_adx_next_square_slab, 1

/* r <- 2r + the squares of a's n >= 1 limbs, two at a time. LEA and JRCXZ leave the flags alone. */
BEGIN bigmul_adx_add_diagonal
    lea     1(%rdx), %rcx
    shr     %rcx
    test    $1, %dl
    jz      1f
    sub     $8, %rsi
    sub     $16, %rdi
    xor     %eax, %eax
    jmp     2f
    .p2align 4
1:  DIAGONAL_STEP 0
2:  DIAGONAL_STEP 1
    lea     16(%rsi), %rsi
    lea     32(%rdi), %rdi
    lea     -1(%rcx), %rcx
    jrcxz   3f
    jmp     1b
3:
END bigmul_adx_add_diagonal

#endif
