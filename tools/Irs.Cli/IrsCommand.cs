using System.CommandLine;

namespace Irs.Cli;

/// <summary>A command whose help ends with examples, each a whole command line.</summary>
internal sealed class IrsCommand(string name, string description, string example, params string[] moreExamples) : Command(name, description)
{
    public IReadOnlyList<string> Examples { get; } = [example, .. moreExamples];
}
