using Irs.Host.Files;
using Irs.Host.Firmware;

namespace Irs.Tests.Firmware.Lane;

/// <summary>A test on the real interpreter, which is skipped with the reason where the tools are not found.</summary>
internal sealed class InterpreterFactAttribute : FactAttribute
{
    public InterpreterFactAttribute()
    {
        try
        {
            Skip = NanoInterpreter.WhyMissing() is { } reason ? $"NOT RUN ON THE REAL INTERPRETER: {reason}" : null;
        }
        catch (InputException)
        {
            // A wrong setting is no reason to skip: the test runs, and fails with that message.
        }
    }
}
