namespace Irs.Sim;

/// <summary>Places people in a room at random, so that no two overlap.</summary>
internal sealed class Crowd(Region room, int expected)
{
    private const int PaperPeople = 100;
    private const double PaperAreaEach = 4;
    private const int Attempts = 1_000;

    // Boxes dropped at random jam when they cover 56% of the floor, and take long to place well before that.
    private const double MaxCover = 0.45;

    private readonly List<Person> people = new(expected);

    // A cell is the size of a person, so it holds the feet of at most one.
    private readonly Dictionary<long, Person> cells = new(expected);

    public IReadOnlyList<Person> People => people;

    /// <summary>As dense a crowd as in the paper's hall, and no larger.</summary>
    public static int Usual(Region room) => (int)Math.Min(PaperPeople, (room.Max.X - room.Min.X) * (room.Max.Y - room.Min.Y) / PaperAreaEach);

    public static int Capacity(Region room) => (int)Math.Clamp(
        MaxCover * (((room.Max.X - room.Min.X) / Person.Width) + 1) * (((room.Max.Y - room.Min.Y) / Person.Depth) + 1), 1, Scenario.MaxPeople);

    public static Person Under(Vec3 point, Region room) => new(point with { Z = room.Min.Z });

    /// <summary>Adds someone under a random point of a region, and returns the point. Where no place is free, people overlap.</summary>
    public Vec3 Add(Region region, ref Dice dice)
    {
        Vec3 point = dice.PointIn(region);
        for (int attempt = 1; attempt < Attempts && !IsFree(Under(point, room)); attempt++)
        {
            point = dice.PointIn(region);
        }

        Person person = Under(point, room);
        people.Add(person);
        cells[Cell(person, 0, 0)] = person;
        return point;
    }

    public void FillTo(int count, ref Dice dice)
    {
        while (people.Count < count)
        {
            Add(room, ref dice);
        }
    }

    private static long Cell(Person person, int east, int north) =>
        (((long)Math.Floor(person.Feet.X / Person.Width) + east) * 1_000_003) + (long)Math.Floor(person.Feet.Y / Person.Depth) + north;

    private bool IsFree(Person person)
    {
        for (int around = 0; around < 9; around++)
        {
            if (cells.TryGetValue(Cell(person, (around % 3) - 1, (around / 3) - 1), out Person other) && person.Overlaps(other))
            {
                return false;
            }
        }

        return true;
    }
}
