/** A typed array that grows. */
export class List<Values extends Int32Array | Float32Array | Float64Array> {
  length = 0;
  values: Values;

  constructor(private readonly Type: new (length: number) => Values) {
    this.values = new Type(16);
  }

  push(value: number): void {
    if (this.length === this.values.length) {
      const larger = new this.Type(2 * this.length);
      larger.set(this.values);
      this.values = larger;
    }
    this.values[this.length++] = value;
  }

  push3(x: number, y: number, z: number): void {
    this.push(x);
    this.push(y);
    this.push(z);
  }
}
