// npm test | tap-report ./tally-reporter.js
export default function tally({ colors, title, closing }) {
  return {
    event(event, run) {
      if (event.type === 'group-end') {
        const paint = event.status === 'fail' ? colors.red : colors.green
        return `${paint(event.status)} ${title(event.path, event.name)}\n`
      }
      if (event.type === 'run-end') {
        return `\n${closing(run)}`
      }
    },
  }
}
