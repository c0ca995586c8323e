/** A number inside an `id` that a double may not hold. It is echoed as it was written. */
export class JsonNumber {
  private readonly digits: string;

  constructor(digits: string) {
    this.digits = digits;
  }

  toString(): string {
    return this.digits;
  }
}
