namespace NegSymmetry.Geometry;

/// <summary>Sorts things in a picture as words on a page.</summary>
internal static class ReadingOrder
{
    /// <summary>
    /// Rows from the top down, and each from left to right. A row takes in all that reach up to its first one's middle.
    /// </summary>
    public static List<T> Of<T>(IEnumerable<T> things, Func<T, Disc> discOf)
    {
        List<T> rest = [.. things.OrderBy(thing => discOf(thing).Centre.Y)], ordered = [];
        while (rest.Count > 0)
        {
            double middle = discOf(rest[0]).Centre.Y;
            bool IsInRow(T thing) => discOf(thing).Centre.Y - discOf(thing).Radius <= middle;
            ordered.AddRange(rest.Where(IsInRow).OrderBy(thing => discOf(thing).Centre.X));
            rest.RemoveAll(IsInRow);
        }

        return ordered;
    }
}
