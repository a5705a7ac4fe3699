declare module 'gltf-validator' {
  interface Message {
    code: string;
    message: string;
    /** 0 is an error. */
    severity: number;
    pointer?: string;
  }
  const validator: {
    validateBytes(
      data: Uint8Array,
      options: {
        maxIssues: number;
        ignoredIssues: string[];
        externalResourceFunction(uri: string): Promise<Uint8Array>;
      },
    ): Promise<{ issues: { messages: Message[] } }>;
  };
  export default validator;
}
