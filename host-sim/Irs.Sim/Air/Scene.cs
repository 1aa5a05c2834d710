namespace Irs.Sim;

/// <summary>One frame of a <see cref="World"/>: where everybody stands, and each terminal's channel.</summary>
public sealed class Scene
{
    internal Scene(IReadOnlyList<Person> people, IReadOnlyList<Channel> channels)
    {
        People = people;
        Channels = channels;
    }

    /// <summary>One for each terminal.</summary>
    public IReadOnlyList<Channel> Channels { get; }

    /// <summary>Those who hold the terminals come first.</summary>
    public IReadOnlyList<Person> People { get; }
}
