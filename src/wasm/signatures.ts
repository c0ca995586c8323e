// The signatures of the kernels. Every array is passed as its byte address.

import type { BasisKernels } from "./signatures/basis.ts";
import type { CountKernels } from "./signatures/count.ts";
import type { EhrhartKernels } from "./signatures/ehrhart.ts";
import type { GroupKernels } from "./signatures/group.ts";
import type { LpKernels } from "./signatures/lp.ts";
import type { MatrixKernels } from "./signatures/matrix.ts";

export type Kernels = MatrixKernels & GroupKernels & BasisKernels & LpKernels & CountKernels & EhrhartKernels;
