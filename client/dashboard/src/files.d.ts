// The build turns these files into their text.

declare module "*.csv" {
  const text: string;
  export default text;
}

declare module "*.lg" {
  const text: string;
  export default text;
}
