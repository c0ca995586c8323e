// The signatures of kernels/count/, which documents them.

export type CountKernels = unknown;
