declare module '*?optimize' {
  const url: string;
  export default url;
}
