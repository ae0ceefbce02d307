export type Language = 'en' | 'pt';

let current: Language = 'en';

/** The app sets this before each render, so that any function can word things without being handed it. */
export function setLanguage(language: Language): void {
  current = language;
}

export const currentLanguage = (): Language => current;

export const currentLocale = (): string => t('en-US', 'pt-BR');

/** Both wordings stand where they are used, so neither can be missing or fall behind. Call it while rendering. */
export function t(english: string, portuguese: string): string {
  return current === 'pt' ? portuguese : english;
}
