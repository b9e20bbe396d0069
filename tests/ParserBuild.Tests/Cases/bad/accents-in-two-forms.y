%%
s: café été cafès ;
café: 'a' ;
été: 'b' ;
