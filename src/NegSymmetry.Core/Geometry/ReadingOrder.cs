namespace NegSymmetry.Geometry;

/// <summary>Sorts objects in an image row by row, from the top left.</summary>
internal static class ReadingOrder
{
    /// <summary>
    /// Rows from the top down, and each from left to right. A row takes in all that reach up to its first one's middle.
    /// </summary>
    public static List<T> Sort<T>(IEnumerable<T> blobs, Func<T, Disc> discOf)
    {
        List<T> rest = [.. blobs.OrderBy(blob => discOf(blob).Centre.Y)], ordered = [];
        while (rest.Count > 0)
        {
            double middle = discOf(rest[0]).Centre.Y;
            bool IsInRow(T blob) => discOf(blob).Centre.Y - discOf(blob).Radius <= middle;
            ordered.AddRange(rest.Where(IsInRow).OrderBy(blob => discOf(blob).Centre.X));
            rest.RemoveAll(IsInRow);
        }

        return ordered;
    }
}
