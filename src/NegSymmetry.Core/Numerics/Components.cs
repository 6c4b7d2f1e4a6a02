namespace NegSymmetry;

/// <summary>Connected parts of a plane.</summary>
internal static class Components
{
    /// <summary>The indices of each 8-connected set of values above a threshold.</summary>
    public static List<int[]> Above(float[] values, int width, int height, float threshold)
    {
        using var scratch = Scratch.Open();
        float[] seen = Scratch.Floats(width * height);
        var found = new List<int[]>();
        var members = new List<int>();
        for (int start = 0; start < width * height; start++)
        {
            if (!(values[start] > threshold) || seen[start] > 0)
            {
                continue;
            }

            members.Clear();
            members.Add(start);
            seen[start] = 1;
            for (int next = 0; next < members.Count; next++)
            {
                int y = Math.DivRem(members[next], width, out int x);
                for (int row = y - 1; row <= y + 1; row++)
                {
                    for (int column = x > 0 ? x - 1 : 0; (uint)row < (uint)height && column <= x + 1 && column < width; column++)
                    {
                        int i = (row * width) + column;
                        if (values[i] > threshold && seen[i] == 0)
                        {
                            seen[i] = 1;
                            members.Add(i);
                        }
                    }
                }
            }

            found.Add([.. members]);
        }

        return found;
    }
}
