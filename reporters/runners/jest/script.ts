/** jest's command, or that of a tool which runs jest in its own process, and passes its arguments on. */
export const JEST_SCRIPT =
  /\/jest(?:-cli)?\/bin\/jest\.js$|\/(?:react-scripts|kcd-scripts\/dist)\/scripts\/test\.js$/
