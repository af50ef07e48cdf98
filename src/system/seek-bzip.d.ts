declare module 'seek-bzip' {
  const bzip: {
    decode(input: Buffer, output: { writeByte(byte: number): void }, isMultistream: boolean): void;
  };
  export default bzip;
}
