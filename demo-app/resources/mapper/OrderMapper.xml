<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE mapper PUBLIC "-//mybatis.org//DTD Mapper 3.0//EN" "https://mybatis.org/dtd/mybatis-3-mapper.dtd">
<mapper namespace="shop.OrderMapper">
  <insert id="insertItems">
    insert into shop_order_item (order_id, book_id, quantity) values
    <foreach collection="items" item="item" separator=",">(#{orderId}, #{item.bookId}, #{item.quantity})</foreach>
  </insert>
</mapper>
