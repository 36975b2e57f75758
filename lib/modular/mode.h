/* What a convolution does with its second operand. All engines know the same four cases. */
#ifndef BIGMUL_MODULAR_MODE_H
#define BIGMUL_MODULAR_MODE_H

typedef enum {
    MODE_PRODUCT,  /* it is transformed beside the first */
    MODE_SQUARE,   /* it is the first */
    MODE_PREPARED, /* its transform is at hand */
    MODE_PREPARE   /* its transform is all that is wanted, under a plan made for MODE_PREPARED */
} convolution_mode;

#endif
