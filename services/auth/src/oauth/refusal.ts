/** A request that is answered with an error, and never with a redirect. */
export class OauthRefusal extends Error {
  override name = 'OauthRefusal';
  readonly error: string;

  constructor(error: string, description: string) {
    super(description);
    this.error = error;
  }
}

/** What a page tells the user, who can do nothing about the client's mistake. */
export function refusalForUser(reason: string): string {
  return `The application's request was refused: ${reason}`;
}
