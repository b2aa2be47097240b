const ISSUED = /^(4\d{15}(\d{3})?|(5[1-5]|2[2-7]|35|6[0245])\d{14}|3[47]\d{13}|3[068]\d{12})$/;

function passesLuhn(digits: string): boolean {
  const worth = (digit: number, place: number): number => (place % 2 ? ((digit * 2) % 10) + Number(digit > 4) : digit);
  return [...digits].reverse().reduce((sum, digit, place) => sum + worth(Number(digit), place), 0) % 10 === 0;
}

export function isCardNumber(text: string): boolean {
  const digits = text.replace(/\D/g, '');
  return ISSUED.test(digits) && passesLuhn(digits);
}

export function isIban(text: string): boolean {
  const compact = text.replaceAll(' ', '');
  const digits = (compact.slice(4) + compact.slice(0, 4)).replace(/[A-Z]/g, (letter) => String(parseInt(letter, 36)));
  return compact.length >= 15 && /\d{7}/.test(compact) && BigInt(digits) % 97n === 1n;
}
