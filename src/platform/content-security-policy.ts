/** The build puts this in the page, so that it holds on any host; `lode serve` also sends it, which binds workers. */
export const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  // This allows WebAssembly to be compiled, but not `eval`.
  "script-src 'self' 'wasm-unsafe-eval'",
  "worker-src 'self'",
  "style-src 'self'",
  "font-src 'self'",
  "img-src 'self' data:",
  "manifest-src 'self'",
  // A document can be opened from any address.
  "connect-src 'self' http: https: blob:",
  "form-action 'self'",
  "base-uri 'none'",
].join('; ');
