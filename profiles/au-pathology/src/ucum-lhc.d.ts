declare module '@lhncbc/ucum-lhc' {
  const ucum: {
    UcumLhcUtils: {
      getInstance(): {
        uStrParser_: {
          parseString(code: string, purpose: 'validate', suggest: boolean): [unit: unknown, corrected: string | null]
        }
      }
    }
  }
  export default ucum
}
