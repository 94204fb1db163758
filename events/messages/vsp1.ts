export type Vsp1Message = never;
