program Primes(output);
{ The sieve of Eratosthenes. }
const
  limit = 100;
type
  candidate = 2..limit;
var
  sieve: set of candidate;
  n: candidate;

procedure StrikeMultiples(prime: candidate);
var
  factor: integer;
begin
  for factor := prime to limit div prime do
    sieve := sieve - [factor * prime]
end;

begin
  sieve := [2..limit];
  for n := 2 to limit do
    if n in sieve then
    begin
      write(n:4);
      StrikeMultiples(n)
    end;
  writeln
end.
