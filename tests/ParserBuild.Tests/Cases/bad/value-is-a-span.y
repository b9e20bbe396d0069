%token <ReadOnlySpan<char>> WORD /[a-z]+/ { $text }
%parse-param {Span<byte> buffer}
%%
s : WORD ;
