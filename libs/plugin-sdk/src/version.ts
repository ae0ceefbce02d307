/** The version of the package, which its own plugins share. A test keeps it equal to package.json's. */
export const TRAMA_VERSION = '0.1.0';
