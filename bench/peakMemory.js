// Loaded into the command line, to report the most memory that it held, in kB.
process.on('exit', () => console.error(process.resourceUsage().maxRSS));
