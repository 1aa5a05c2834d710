using Irs.Cli;

using var interrupt = new Interrupt();
return IrsApp.Run(args, Shell.OfProcess(interrupt));
