/** A kernel's WebAssembly, in Base64. scripts/kernels.js compiles it. */
declare module '*?kernel' {
  const base64: string;
  export default base64;
}
