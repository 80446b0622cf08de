export interface Filter {
  readonly name: string | null;
  readonly email: string | null;
  readonly status: string | null;
  readonly deptId: number | null;
  readonly since: string | null;
  readonly roleIds: number[] | null;
}

/** Every combination of the six tests, with lists of one to eight, in a scattered order. */
export const FILTERS: readonly Filter[] = Array.from({ length: 512 }, (_, index) => {
  const bits = (index * 197) % 512;
  return {
    name: bits & 1 ? `user${index}` : index % 3 ? null : '',
    email: bits & 2 ? `user${index}@example.com` : null,
    status: bits & 4 ? 'ACTIVE' : null,
    deptId: bits & 8 ? 100 + index : index % 3 ? null : 0,
    since: bits & 16 ? `${2000 + (index % 25)}-01-15` : null,
    roleIds: bits & 32 ? Array.from({ length: 1 + (bits >> 6) }, (_, at) => index + at + 1) : null,
  };
});
