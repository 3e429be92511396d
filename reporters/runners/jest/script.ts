/** jest's command, or one that passes its arguments on to jest in the same process. */
export const JEST_SCRIPT = /\/jest(?:-cli)?\/bin\/jest\.js$|\/react-scripts\/scripts\/test\.js$/
