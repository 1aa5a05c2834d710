using Irs.Bench;

return BenchApp.Run(args);
