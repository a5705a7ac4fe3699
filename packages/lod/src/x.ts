export const X = (name: string, value: number): number => Number(process.env[`X_${name}`] ?? value);
