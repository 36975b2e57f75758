/* What the kernels for x86-64 CPUs with MULX and ADX share. C cannot say it, as it keeps two carries
 * alive at once: ADCX uses only the carry flag, and ADOX only the overflow flag.
 *
 * A *row* multiplies one limb of a, which is in rdx, by all n limbs of b. The n limbs of the product
 * that later rows will still change stay in registers: the *window*. A row adds to the window,
 * stores its lowest limb, and moves it up by one limb. That move is free, because each high half is
 * written to the register that the step before has just emptied.
 *
 * Macros take the window as a list of registers, lowest limb first, and recurse down that list.
 * rdi is r, rsi is a, rcx is b, rax takes low halves, and r8 is a spare. */
#ifdef __ELF__ /* Without this note, the linker would make the program's stack executable. */
    .section .note.GNU-stack, "", %progbits
#endif

#if defined(__x86_64__) && !defined(__APPLE__)

    .text

#ifdef _WIN32
/* Windows passes arguments in other places, and has a function keep rdi and rsi. */
.macro ENTER_FUNCTION name
    .def    \name; .scl 2; .type 32; .endef
\name:
    .seh_proc \name
    KEEP rdi
    KEEP rsi
    mov     %rcx, %rdi
    mov     %rdx, %rsi
    mov     %r8, %rdx
    mov     %r9, %rcx
    mov     56(%rsp), %r8
    mov     64(%rsp), %r9
.endm

.macro LEAVE_FUNCTION name
    TAKE rsi
    TAKE rdi
    ret
    .seh_endproc
.endm

#define PUSHED(register) .seh_pushreg register
#define SAVED(register)
#define POPPED
#define END_OF_PUSHES .seh_endprologue

#else
#include <cet.h>

.macro ENTER_FUNCTION name
    .hidden \name
    .type   \name, @function
\name:
    .cfi_startproc
    _CET_ENDBR
.endm

.macro LEAVE_FUNCTION name
    ret
    .cfi_endproc
    .size   \name, . - \name
.endm

#define PUSHED(register) .cfi_adjust_cfa_offset 8
#define SAVED(register) .cfi_rel_offset register, 0
#define POPPED .cfi_adjust_cfa_offset -8
#define END_OF_PUSHES
#endif

.macro KEEP register
    push    %\register
    PUSHED(%\register)
.endm

.macro TAKE register
    pop     %\register
    POPPED
.endm

/* The callee-saved registers among a list. */
.macro SAVE first, rest:vararg
    .ifnb \first
    .irp saved, rbx, rbp, r12, r13, r14, r15
    .ifc \first, \saved
    KEEP \first
    SAVED(%\first)
    .endif
    .endr
    SAVE \rest
    .endif
.endm

.macro RESTORE first, rest:vararg
    .ifnb \first
    RESTORE \rest
    .irp saved, rbx, rbp, r12, r13, r14, r15
    .ifc \first, \saved
    TAKE \first
    .endif
    .endr
    .endif
.endm

/* Two arguments may be kept on the stack too. */
.macro BEGIN_KEEPING name, first, second, registers:vararg
    .globl  \name
    .p2align 5
    ENTER_FUNCTION \name
    SAVE \registers
    .ifnb \first
    KEEP \first
    KEEP \second
    .endif
    END_OF_PUSHES
.endm

.macro BEGIN name, registers:vararg
    BEGIN_KEEPING \name, , , \registers
.endm

.macro RETURN name, registers:vararg
    RESTORE \registers
    LEAVE_FUNCTION \name
.endm

.macro END name, registers:vararg
    xor     %eax, %eax
    RETURN \name, \registers
.endm

.macro STORE at, limb, rest:vararg
    .ifnb \limb
    mov     %\limb, \at(%rdi)
    STORE (\at+8), \rest
    .endif
.endm

/* A row. `limb` has just been given a high half. The top limb cannot overflow, as
 * (B^n - 1)(B - 1) + (B^n - 1) + (B - 1) < B^(n + 1). */
.macro STEPS base, at, limb, next, rest:vararg
    .ifb \next
    mov     $0, %eax
    adox    %rax, %\limb
    adcx    %rax, %\limb
    .else
    adox    %\next, %\limb
    mulx    \at(%\base), %rax, %\next
    adcx    %rax, %\limb
    STEPS \base, (\at+8), \next, \rest
    .endif
.endm

/* With `adding`, the limb at `out` is added in too. */
.macro ROW adding, base, at, out, limb, rest:vararg
    xor     %eax, %eax
    mov     %\limb, %r8
    .if \adding
    adox    \out, %r8
    .endif
    mulx    \at(%\base), %rax, %\limb
    adcx    %rax, %r8
    mov     %r8, \out
    STEPS \base, (\at+8), \limb, \rest
.endm

/* The rows for the limbs of a up to the address in r9. */
.macro ROWS adding, window:vararg
    .p2align 4
1:  mov     (%rsi), %rdx
    ROW \adding, rcx, 0, (%rdi), \window
    add     $8, %rsi
    add     $8, %rdi
    cmp     %r9, %rsi
    jne     1b
.endm

#endif
