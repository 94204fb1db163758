export type FrameworkMessage = never;
