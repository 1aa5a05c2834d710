namespace Irs.Node;

/// <summary>Changing and reading the draft of the settings, and putting it in force.</summary>
internal sealed class SettingsCommands(Configuration configuration)
{
    public void AddTo(CommandTable table)
    {
        table.Add("CONFigure:APPLy", 0, (_, _) => configuration.Apply(configuration.Draft));
        table.Add("CONFigure:SAVE", 0, (_, _) => configuration.Save());
        table.Add("CONFigure:CLEar", 0, (_, _) => configuration.Draft = configuration.Draft.OfTheLine());
        table.Add("CONFigure:REVert", 0, (_, _) => configuration.Draft = configuration.Active);
        table.Add("CONFigure:LIST?", 1, List);
    }

    /// <summary>Sets or reads the setting that the header names.</summary>
    public void SetOrRead(Parameters given, LineWriter answer)
    {
        Key key = Keys.Find(given);
        if (given.IsQuery)
        {
            configuration.Draft.Answer(key, given, answer);
            return;
        }

        Settings changed = configuration.Draft.After(key, given);
        if (changed.Size(key) > configuration.Draft.Size(key))
        {
            configuration.RequireMemory("a longer table", 0);
        }

        configuration.Draft = changed;
    }

    private void List(Parameters given, LineWriter answer)
    {
        if (!configuration.Draft.WriteLine(given.NextInt(0, int.MaxValue), answer))
        {
            answer.Append(Wire.None);
        }
    }
}
