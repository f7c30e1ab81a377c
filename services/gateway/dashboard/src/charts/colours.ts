// Okabe and Ito's palette, whose colours stay apart for colour-blind readers. Its yellow is too faint on white.
export const BLUE = "#0072b2";
export const GREEN = "#009e73";
export const ORANGE = "#e69f00";
export const PURPLE = "#cc79a7";
export const VERMILION = "#d55e00";
export const GREY = "#9aa5b1";
export const SKY = "#56b4e9";
export const BLACK = "#1b2430";

export const PARTS = { grid: BLUE, roof: ORANGE, house: PURPLE, car: GREEN };

export const faint = (colour: string): string => `${colour}33`;
