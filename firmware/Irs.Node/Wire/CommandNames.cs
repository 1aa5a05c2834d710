namespace Irs.Node;

/// <summary>How each command is spelled, and what it takes. The text is constant, so it stays in flash.</summary>
internal static class CommandNames
{
    /// <summary>As a number of parameters: the command counts them itself.</summary>
    public const int Varies = -1;

    private static readonly NameIndex Index = new(new NameOf(Declaration), false);

    /// <summary>The header as the manual has it, such as <c>SYSTem:ERRor?</c>.</summary>
    public static string Header(CommandName command)
    {
        string declaration = Declaration((int)command)!;
        return declaration.Substring(0, NameIndex.LengthOfHeader(declaration));
    }

    /// <summary>The header as a program sends it, such as <c>SYST:ERR?</c>.</summary>
    public static string Short(CommandName command) => AsciiText.ShortForm(Header(command));

    /// <summary>The number of parameters, or <see cref="Varies"/>.</summary>
    public static int Parameters(CommandName command)
    {
        string declaration = Declaration((int)command)!;
        int count = 0;
        for (int space = declaration.IndexOf(' '); space >= 0; space = declaration.IndexOf(' ', space + 1))
        {
            count++;
        }

        return declaration.IndexOf('.') < 0 ? count : Varies;
    }

    /// <summary>The number of the command that a header names, or <see cref="NameIndex.Unknown"/>.</summary>
    public static int Find(HeaderReader given) => Index.Find(given);

    /// <summary>Whether a command only tells or clears the status, and so runs even after a refusal on its line.</summary>
    public static bool IsOfStatus(CommandName command) => command is CommandName.Identify or CommandName.ClearStatus or CommandName.MarkComplete
        or CommandName.AskComplete or CommandName.AskEvents or CommandName.AskStatusByte or CommandName.AskError or CommandName.AskNextError or CommandName.AskErrorCount;

    private static string? Declaration(int number) => (CommandName)number switch
    {
        CommandName.Identify => "*IDN?",
        CommandName.Reset => "*RST",
        CommandName.SelfTest => "*TST?",
        CommandName.ClearStatus => "*CLS",
        CommandName.MarkComplete => "*OPC",
        CommandName.AskComplete => "*OPC?",
        CommandName.Wait => "*WAI",
        CommandName.AskEvents => "*ESR?",
        CommandName.EnableEvents => "*ESE mask",
        CommandName.AskEnabledEvents => "*ESE?",
        CommandName.AskStatusByte => "*STB?",
        CommandName.EnableService => "*SRE mask",
        CommandName.AskEnabledService => "*SRE?",
        CommandName.AskOperation => "STATus:OPERation?",
        CommandName.AskOperationEvents => "STATus:OPERation:EVENt?",
        CommandName.AskOperationCondition => "STATus:OPERation:CONDition?",
        CommandName.EnableOperation => "STATus:OPERation:ENABle mask",
        CommandName.AskEnabledOperation => "STATus:OPERation:ENABle?",
        CommandName.AskQuestionable => "STATus:QUEStionable?",
        CommandName.AskQuestionableEvents => "STATus:QUEStionable:EVENt?",
        CommandName.AskQuestionableCondition => "STATus:QUEStionable:CONDition?",
        CommandName.EnableQuestionable => "STATus:QUEStionable:ENABle mask",
        CommandName.AskEnabledQuestionable => "STATus:QUEStionable:ENABle?",
        CommandName.PresetStatus => "STATus:PRESet",
        CommandName.AskError => "SYSTem:ERRor?",
        CommandName.AskNextError => "SYSTem:ERRor:NEXT?",
        CommandName.AskErrorCount => "SYSTem:ERRor:COUNt?",
        CommandName.AskScpiVersion => "SYSTem:VERSion?",
        CommandName.AskCounters => "SYSTem:COUNters?",
        CommandName.AskUptime => "SYSTem:UPTime?",
        CommandName.AskMemory => "SYSTem:MEMory?",
        CommandName.AskRole => "SYSTem:ROLE?",
        CommandName.AskArray => "SYSTem:ARRay?",
        CommandName.AskCell => "SYSTem:CELL?",
        CommandName.Benchmark => "SYSTem:BENChmark?",

        CommandName.Steer => "STEer degrees",
        CommandName.SteerCosine => "STEer:COSine cosine",
        CommandName.SteerPlanar => "STEer:PLANar azimuth, elevation, ...",
        CommandName.SteerPlanarCosines => "STEer:PLANar:COSine aod, aod2, focus",
        CommandName.Focus => "STEer:POINt x, y, z",
        CommandName.Serve => "STEer:LINK link, cosine",
        CommandName.ServePlanar => "STEer:LINK:PLANar link, aod, aod2, focus",
        CommandName.SetStates => "STATe state, ...",
        CommandName.SetElement => "STATe:ELEMent element, state",
        CommandName.SetStatesHex => "STATe:HEX digits",
        CommandName.SetPage => "STATe:PAGE first, digits",
        CommandName.PlayCodeword => "STATe:CODeword slot",
        CommandName.AskStates => "STATe?",
        CommandName.AskStatesHex => "STATe:HEX?",
        CommandName.AskPage => "STATe:PAGE? first",
        CommandName.Off => "OFF",

        CommandName.StartFrame => "TRAin:STARt",
        CommandName.Step => "TRAin:STEP step",
        CommandName.RunFrame => "TRAin:RUN",
        CommandName.ShortenFrame => "TRAin:SHORt slots, link, ...",
        CommandName.AskProgress => "TRAin:STEP?",
        CommandName.EndFrame => "TRAin:END",
        CommandName.Feedback => "FEEDback link, aod, gain, ...",
        CommandName.FeedbackPlanar => "FEEDback:PLANar link, aod, aod2, focus, gain, ...",
        CommandName.ClearFeedback => "FEEDback:CLEar",
        CommandName.AskPick => "FEEDback?",
        CommandName.AskPickPlanar => "FEEDback:PLANar?",

        CommandName.Samples => "SAMPles link, exponent, first, i, q, ...",
        CommandName.AskSamples => "SAMPles? link, first",
        CommandName.ClearSamples => "SAMPles:CLEar",
        CommandName.DropSamples => "SAMPles:DROP link",
        CommandName.Estimate => "ESTimate",
        CommandName.AskFix => "FIX?",
        CommandName.AskLink => "FIX:LINK? link",
        CommandName.AskWholeLink => "FIX:LINK:ALL? link",
        CommandName.AskReason => "FIX:REASon?",
        CommandName.AskNextFrame => "FIX:NEXT?",
        CommandName.AskFixTime => "FIX:TIME?",
        CommandName.ForgetPose => "FIX:FORGet",

        CommandName.Apply => "CONFigure:APPLy",
        CommandName.Save => "CONFigure:SAVE",
        CommandName.ClearDraft => "CONFigure:CLEar",
        CommandName.RevertDraft => "CONFigure:REVert",
        CommandName.ListDraft => "CONFigure:LIST? line",
        _ => null,
    };
}
