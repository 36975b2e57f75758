/* bigmul: exact multiplication of huge integers. docs/api.md is the reference. */
#ifndef BIGMUL_H
#define BIGMUL_H

#include "bigmul/cluster.h"
#include "bigmul/decimal.h"
#include "bigmul/disk.h"
#include "bigmul/field.h"
#include "bigmul/n.h"
#include "bigmul/poly.h"
#include "bigmul/runtime.h"
#include "bigmul/status.h"
#include "bigmul/z.h"

#endif
