/** A value that is made when it is first asked for. If the making is cut short, the next call starts it again. */
export function once<T>(make: () => T): () => T {
  let made: { readonly value: T } | undefined;
  return () => {
    made ??= { value: make() };
    return made.value;
  };
}
