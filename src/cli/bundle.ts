// The one bundle, which the binary and its threads both load. Each sets up only its own side.
export const command = (): Promise<unknown> => import("./main.ts");
export const thread = (): Promise<typeof import("./thread.ts")> => import("./thread.ts");
