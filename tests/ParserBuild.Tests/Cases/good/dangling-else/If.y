%skip /\s+/
%%
statement : "if" statement
          | "if" statement "else" statement
          | ';'
          ;
