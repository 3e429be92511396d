/** The command sets this for all that it starts. It has a file of its own for the sake of the preload. */
export const HAND_OVER_VARIABLE = 'TAP_REPORT_HAND_OVER'
