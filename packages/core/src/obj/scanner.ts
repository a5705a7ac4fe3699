import { isUtf8 } from 'node:buffer';
import { fileErrors, type MeshwrightError, quote } from '../errors.js';
import { decodeNarrow } from './text.js';

const TAB = 9;
const LF = 10;
const CR = 13;
const DOS_END = 26;
const SPACE = 32;
const HASH = 35;
const PLUS = 43;
const MINUS = 45;
const DOT = 46;
const SLASH = 47;
const ZERO = 48;
const BACKSLASH = 92;
const POWERS = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** Walks the statements of an OBJ without making strings of its numbers. */
export class Scanner {
  line = 1;
  /** The first text that was not UTF-8, as it was read. */
  guessed: { line: number; text: string } | undefined;
  private at = 0;

  constructor(private readonly bytes: Uint8Array) {}

  get done(): boolean {
    return this.at >= this.bytes.length;
  }

  /** Moves to the statement's next word, across continued lines. False at its end, or at a comment. */
  more(): boolean {
    do {
      while (isBlank(this.peek())) this.at++;
    } while (this.skipContinuation());
    return !isLineEnd(this.peek()) && this.peek() !== HASH;
  }

  nextLine(): void {
    while (!isLineEnd(this.peek())) this.at++;
    this.at += this.peek() === CR && this.peek(1) === LF ? 2 : 1;
    this.line++;
  }

  word(): string {
    let word = '';
    // Garbage may run on for megabytes.
    for (; this.peek() > SPACE || this.peek() < TAB; this.at++) {
      if (word.length < 64) word += String.fromCharCode(this.peek());
    }
    return word;
  }

  /** The rest of the statement, a comment included. */
  rest(): string {
    const start = this.at;
    while (!isLineEnd(this.peek())) if (!this.skipContinuation()) this.at++;
    const bytes = this.bytes.subarray(start, this.at);
    const text = decodeNarrow(bytes);
    if (!isUtf8(bytes)) this.guessed ??= { line: this.line, text: text.trim() };
    return text.replace(/[ \t]*\\[ \t]*(\r\n?|\n)[ \t]*/g, ' ');
  }

  /** The comment that `more` stopped at, if it starts with this. */
  comment(prefix: string): string | undefined {
    for (let index = 0; index < prefix.length; index++) if (this.peek(index) !== prefix.charCodeAt(index)) return;
    return this.rest().slice(prefix.length);
  }

  /** `allowNaN` lets through what C libraries print for a failed division. */
  number(allowNaN: boolean): number {
    const start = this.at;
    const sign = this.sign();
    const wholeAt = this.at;
    let value = this.digits(0);
    let count = this.at - wholeAt;
    let power = 0;
    if (this.peek() === DOT) {
      const fractionAt = ++this.at;
      value = this.digits(value);
      power = fractionAt - this.at;
      count -= power;
    }
    if ((this.peek() | 32) === 101) {
      this.at++;
      const exponentSign = this.sign();
      const exponentAt = this.at;
      power += exponentSign * this.digits(0);
      if (this.at === exponentAt) count = 0;
    }
    value = power < 0 ? value / (POWERS[-power] ?? 10 ** -power) : value * (POWERS[power] ?? 10 ** power);
    if (count > 0 && value < 3.4e38 && this.endsWord()) return sign * value;

    this.at = start;
    const word = this.word();
    if (allowNaN && /nan|inf|#ind/i.test(word)) return Number.NaN;
    if (/^[-+]?\d*,\d/.test(word)) throw this.error(`has the number ${quote(word)} with a decimal comma, not a point`);
    throw this.error(`has ${quote(word)} where a finite number must be`);
  }

  /** One part of `position/uv/normal` as it is written, or 0 when it is left out. */
  index(): number {
    const start = this.at;
    const value = this.sign() * this.digits(0);
    const isWhole = this.peek() === SLASH || this.endsWord();
    if (!isWhole || Math.abs(value) >= 2 ** 31) {
      this.at = start;
      throw this.error(`has ${quote(this.word())} where an index must be`);
    }
    return value;
  }

  skipSlash(): boolean {
    if (this.peek() !== SLASH) return false;
    this.at++;
    return true;
  }

  error(problem: string): MeshwrightError {
    return fileErrors.invalidObj(this.line, problem);
  }

  private peek(ahead = 0): number {
    return this.at + ahead < this.bytes.length ? this.bytes[this.at + ahead] : LF;
  }

  private sign(): number {
    const byte = this.peek();
    if (byte === MINUS || byte === PLUS) this.at++;
    return byte === MINUS ? -1 : 1;
  }

  private digits(before: number): number {
    let value = before;
    for (let digit = this.peek() - ZERO; digit >= 0 && digit <= 9; digit = this.peek() - ZERO) {
      value = 10 * value + digit;
      this.at++;
    }
    return value;
  }

  private endsWord(): boolean {
    const byte = this.peek();
    return isBlank(byte) || isLineEnd(byte) || byte === BACKSLASH || (byte === HASH && this.peek(-1) !== DOT);
  }

  private skipContinuation(): boolean {
    if (this.peek() !== BACKSLASH) return false;
    let ahead = 1;
    while (isBlank(this.peek(ahead))) ahead++;
    if (!isLineEnd(this.peek(ahead))) return false;
    this.nextLine();
    return true;
  }
}

const isBlank = (byte: number): boolean => byte === SPACE || byte === TAB || byte === DOS_END;
const isLineEnd = (byte: number): boolean => byte === LF || byte === CR;
