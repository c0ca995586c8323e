// The signatures of kernels/ehrhart/, which documents them.

export type EhrhartKernels = unknown;
