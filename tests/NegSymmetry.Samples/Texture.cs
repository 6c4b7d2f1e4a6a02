namespace NegSymmetry.Samples;

/// <summary>A stand-in for a photograph: patches with sharp borders, and shading at several scales.</summary>
public static class Texture
{
    /// <summary>Levels from 0 to 1, with features about a third of a unit across and smaller.</summary>
    public static Func<double, double, double> Of(int seed) => (x, y) =>
    {
        double shading = 0, patches = Noise(seed, 9, 3.1 * x, 3.1 * y) + (0.5 * Noise(seed, 8, 7.3 * y, 7.3 * x));
        for (int octave = 0; octave < 4; octave++)
        {
            double scale = 3 << octave;
            shading += Noise(seed, octave, scale * ((0.8 * x) + (0.6 * y)), scale * ((0.8 * y) - (0.6 * x))) / (1 << octave);
        }

        return 0.45 + (0.13 * shading) + (0.2 * Math.Tanh(12 * (patches - 0.2)));
    };

    private static double Noise(int seed, int layer, double x, double y)
    {
        (x, y) = (x + (0.37 * layer) + 0.21, y + (0.53 * layer) + 0.68);
        int column = (int)Math.Floor(x), row = (int)Math.Floor(y);
        double Corner(int i, int j)
        {
            uint hash = (uint)((seed * 7919) + layer) * 0x9E3779B1 ^ (uint)(column + i) * 0x85EBCA77 ^ (uint)(row + j) * 0xC2B2AE3D;
            hash = (hash ^ (hash >> 15)) * 0x2C1B3C6D;
            return ((hash ^ (hash >> 13)) * 0x297A2D39 / (double)int.MaxValue) - 1;
        }

        static double Blend(double a, double b, double t) => a + ((b - a) * t * t * (3 - (2 * t)));
        return Blend(Blend(Corner(0, 0), Corner(1, 0), x - column), Blend(Corner(0, 1), Corner(1, 1), x - column), y - row);
    }
}
