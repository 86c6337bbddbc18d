export type Named = {
  readonly name: string;
};
