using System.CommandLine;

return new RootCommand("Beam training and positioning for millimetre-wave links with reflecting surfaces.").Parse(args).Invoke();
