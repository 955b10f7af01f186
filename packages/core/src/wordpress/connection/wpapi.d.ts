declare module 'wpapi/lib/constructors/wp-request.js' {
  interface Transport<Result> {
    get(request: WPRequest<Result>): Result;
    post(request: WPRequest<Result>, data: unknown): Result;
  }

  export default class WPRequest<Result> {
    constructor(options: { endpoint: string; transport?: Transport<Result> });
    namespace(path: string): this;
    param(values: Record<string, unknown>): this;
    get(): Result;
    create(data: unknown): Result;
    toString(): string;
  }
}
