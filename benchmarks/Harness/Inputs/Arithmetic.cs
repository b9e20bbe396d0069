using System.Text;

namespace Benchmarks.Inputs;

/// <summary>Lines of integer arithmetic. A divisor is always a positive number.</summary>
internal static class Arithmetic
{
    public static string Generate(int bytes)
    {
        var text = new StringBuilder();
        var random = new Random(1);
        while (text.Length < bytes)
        {
            Expression(depth: 0);
            text.Append('\n');
        }

        return text.ToString();

        void Expression(int depth)
        {
            Operand(depth);
            for (int count = random.Next(1, 5); count > 0; count--)
            {
                char operation = "+-*/"[random.Next(4)];
                text.Append(' ').Append(operation).Append(' ');
                if (operation == '/') Number();
                else Operand(depth);
            }
        }

        void Operand(int depth)
        {
            if (random.Next(10) == 0) text.Append('-');
            if (depth < 4 && random.Next(5) == 0)
            {
                text.Append('(');
                Expression(depth + 1);
                text.Append(')');
            }
            else
            {
                Number();
            }
        }

        void Number() => text.Append(random.Next(1, random.Next(3) == 0 ? 100 : 1000));
    }
}
