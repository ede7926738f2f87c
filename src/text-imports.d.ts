/** The build inlines these, so that a bundled CLI needs no file of ours at run time. */
declare module '*?raw' {
  const text: string;
  export default text;
}
