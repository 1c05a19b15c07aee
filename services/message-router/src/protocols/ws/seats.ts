import { WaypostError } from '@waypost/wire/errors';

/** One socket's place. It is a stranger's until it is recognized. */
export interface Seat {
  recognize(): void;
  leave(): void;
}

/**
 * The WebSockets at one address. Strangers must not keep out a caller that has a credential, so
 * they count only against each other. There can thus be twice `limit` in all.
 */
export class Seats {
  readonly #limit: number;
  readonly #taken = new Set<Seat>();
  readonly #strangers = new Set<Seat>();

  constructor(limit: number) {
    this.#limit = limit;
  }

  get isFullForStrangers(): boolean {
    return this.#taken.size >= this.#limit;
  }

  /** `isKnown` says that the credential of the upgrade has been checked. */
  requireFree({ isKnown }: { isKnown: boolean }): void {
    const rivals = this.#taken.size - (isKnown ? this.#strangers.size : 0);
    if (rivals < this.#limit) return;
    const message = `This replica has its ${this.#limit} sockets at this address`;
    throw new WaypostError('UNAVAILABLE', message, { retryAfterSeconds: 5 });
  }

  take({ isKnown }: { isKnown: boolean }): Seat {
    const seat: Seat = {
      recognize: () => void this.#strangers.delete(seat),
      leave: () => {
        this.#strangers.delete(seat);
        this.#taken.delete(seat);
      },
    };
    this.#taken.add(seat);
    if (!isKnown) this.#strangers.add(seat);
    return seat;
  }
}
